import 'reflect-metadata';
import { afterEach, expect, test } from '@jest/globals';
import { graphql } from 'graphql';
import {
  Arg,
  Authorized,
  Ctx,
  Field,
  FieldResolver,
  getMetadataStorage,
  ObjectType,
  Query,
  Resolver,
  Root,
  UseMiddleware,
} from 'type-graphql';
import { buildSchema } from '../../src/platform/graphql/build-schema.js';

afterEach(() => getMetadataStorage().clear());

test('calls the methods of the given instance, for root fields and for inherited ones', async () => {
  @ObjectType()
  class Note {
    @Field(() => String)
    text;
  }

  @ObjectType()
  class Greeting extends Note {}

  @Resolver(() => Note)
  class Greeter {
    greeting = 'hello';

    @Query(() => Greeting)
    greet(@Arg('name', () => String) name, @Ctx('from') from) {
      return { text: `${this.greeting} ${name} from ${from}` };
    }

    @FieldResolver(() => String)
    start(@Root() { text }, @Arg('length', () => Number) length) {
      return `${this.greeting}: ${text.slice(0, length)}`;
    }
  }

  const schema = buildSchema([Greeter], () => Object.assign(new Greeter(), { greeting: 'hi' }));
  const source = '{ greet(name: "Ada") { text start(length: 4) } }';
  expect(await graphql({ schema, source, contextValue: { from: 'Zoë' } })).toEqual({
    data: { greet: { text: 'hi Ada from Zoë', start: 'hi: hi A' } },
  });
});

const middleware = UseMiddleware((_, next) => next());

test.each([
  ['a middleware on a method', middleware, 'method'],
  ['a middleware on a class', middleware, 'class'],
  ['a guard on a method', Authorized(), 'method'],
  ['a guard on a class', Authorized(), 'class'],
])('refuses %s, which would never run', (_, decorate, place) => {
  @Resolver()
  class Secrets {
    @Query(() => String)
    secret() {}
  }
  if (place === 'class') decorate(Secrets);
  else decorate(Secrets.prototype, 'secret', {});
  expect(() => buildSchema([Secrets], () => undefined)).toThrow('Secrets has @UseMiddleware or @Authorized');
});
