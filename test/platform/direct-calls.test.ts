import 'reflect-metadata';
import { expect, test } from '@jest/globals';
import { graphql } from 'graphql';
import { Arg, Authorized, buildSchemaSync, Ctx, Query, Resolver, UseMiddleware } from 'type-graphql';
import { callMethodsDirectly } from '../../src/platform/graphql/direct-calls.js';

const intercept = () => Promise.resolve('intercepted');

@Resolver()
class Greeter {
  greeting = 'hello';

  @Query(() => String)
  greet(@Arg('name', () => String) name, @Ctx('from') from) {
    return `${this.greeting} ${name} from ${from}`;
  }
}

@Resolver()
class WrappedMethod {
  @Query(() => String)
  @UseMiddleware(intercept)
  wrapped() {
    return 'bare';
  }
}

@Resolver()
class GuardedMethod {
  @Query(() => String, { nullable: true })
  @Authorized()
  guarded() {
    return 'bare';
  }
}

@Resolver()
@UseMiddleware(intercept)
class Wrapped {
  @Query(() => String)
  wrappedByClass() {
    return 'bare';
  }
}

@Resolver()
@Authorized()
class Guarded {
  @Query(() => String, { nullable: true })
  guardedByClass() {
    return 'bare';
  }
}

test('calls a method with its parameters, and skips no middleware and no guard', async () => {
  const built = buildSchemaSync({
    resolvers: [Greeter, WrappedMethod, GuardedMethod, Wrapped, Guarded],
    authChecker: () => false,
    authMode: 'null',
  });
  const schema = callMethodsDirectly(built, (Class) => Object.assign(new Class(), { greeting: 'hi' }));
  const source = '{ greet(name: "Ada") wrapped guarded wrappedByClass guardedByClass }';
  expect(await graphql({ schema, source, contextValue: { from: 'Zoë' } })).toEqual({
    data: {
      greet: 'hi Ada from Zoë',
      wrapped: 'intercepted',
      guarded: null,
      wrappedByClass: 'intercepted',
      guardedByClass: null,
    },
  });
});
