import { expect, test } from '@jest/globals';
import { userWith } from '../../support/access.js';
import { sharedApp, startApp } from '../../support/app.js';
import { codeOf, ERRORS, problems, uniqueName } from '../../support/client.js';
import { uploadPicture } from '../../support/images.js';

const t = sharedApp();
const FOOD = 'id title description imageUrl creator { id }';
const CREATE = `mutation ($input: CreateFoodInput!) { createFood(input: $input) { food { ${FOOD} } ${ERRORS} } }`;
const UPDATE = `mutation ($id: ID!, $input: UpdateFoodInput!) { updateFood(id: $id, input: $input) { food { ${FOOD} } ${ERRORS} } }`;
const create = async (client, input = {}) =>
  (await client.must(CREATE, { input: { title: 'Rösti', description: 'Potatoes', ...input } })).food;
const read = (id: string) => t.stranger.ask(`{ food(id: "${id}") { ${FOOD} } }`);
const titles = async (args: string) =>
  (await t.stranger.ask(`{ foods(${args}) { nodes { title } } }`)).nodes.map(({ title }) => title);

test('the owner or a manager changes a food in part, and anyone reads it', async () => {
  const [me, other, manager] = [
    await t.stranger.signUp(),
    await t.stranger.signUp(),
    await userWith(t.admin, ['foods:manage']),
  ];
  const image = await uploadPicture(me);
  const { id } = await create(me, { imageId: image.id });
  await me.must(UPDATE, { id, input: { title: 'Fondue' } });
  await manager.must(UPDATE, { id, input: { description: 'Cheese' } });
  expect(codeOf(await other.request(UPDATE, { id, input: { title: 'Mine' } }))).toBe('FORBIDDEN');
  expect(await read(id)).toEqual({
    id,
    title: 'Fondue',
    description: 'Cheese',
    imageUrl: image.url,
    creator: { id: me.id },
  });

  await manager.must(`mutation { deleteFood(id: "${id}") { ${ERRORS} } }`);
  expect([await read(id), (await t.stranger.fetch(image.url)).status]).toEqual([null, 404]);
  expect(problems(await me.ask(UPDATE, { id, input: {} }))).toEqual(['id NOT_FOUND']);
});

test('reports every invalid field together', async () => {
  const me = await t.stranger.signUp();
  const input = { title: ' \u200b', description: 'a\0', imageId: (await uploadPicture(t.admin)).id };
  expect(problems(await me.ask(CREATE, { input }))).toEqual([
    'title INVALID',
    'description INVALID',
    'imageId NOT_FOUND',
  ]);
  expect(problems(await me.ask(UPDATE, { id: (await create(me)).id, input: { title: null } }))).toEqual([
    'title INVALID',
  ]);
});

test('an image that two things show stays until the last lets go', async () => {
  const me = await t.stranger.signUp();
  const image = await uploadPicture(me);
  const { id } = await create(me, { imageId: image.id });
  await me.must(`mutation { setAvatar(id: "${me.id}", imageId: "${image.id}") { ${ERRORS} } }`);
  await me.must(UPDATE, { id, input: { imageId: null } });
  expect((await t.stranger.fetch(image.url)).status).toBe(200);
});

test('lists newest first, by search and by creator', async () => {
  const [me, word] = [await t.stranger.signUp(), uniqueName()];
  await create(me, { title: 'Crème brûlée', description: `Sweet\n${word}` });
  await create(me, { title: 'Second' });
  await create(t.admin, { title: 'Third', description: word });
  expect(await titles(`creatorId: "${me.id}"`)).toEqual(['Second', 'Crème brûlée']);
  expect(await titles(`search: "${word}"`)).toEqual(['Third', 'Crème brûlée']);
  expect(await titles(`search: "${word} BRULEE"`)).toEqual(['Crème brûlée']);
});

test("a deleted creator's foods stay without a creator, and an erased one's without an image too", async () => {
  const me = await t.stranger.signUp();
  const food = await create(me, { imageId: (await uploadPicture(me)).id });
  await me.deleteUser(me.id);
  expect([await read(food.id), await titles(`creatorId: "${me.id}"`)]).toEqual([{ ...food, creator: null }, []]);
  await t.admin.must(`mutation { eraseUser(id: "${me.id}") { ${ERRORS} } }`);
  expect(await read(food.id)).toEqual({ ...food, creator: null, imageUrl: null });
});

test('a page of 100 foods with their creators takes two statements', async () => {
  const { app, stranger, sql } = await startApp();
  await sql`with made as (
      insert into users (id, username, created_at, updated_at)
      select gen_random_uuid(), 'cook' || n, now(), now() from generate_series(1, 100) n returning id)
    insert into foods (id, title, description, creator_id, created_at, updated_at) select gen_random_uuid(), 't', 'd', id, now(), now() from made`;
  const statements: string[] = [];
  app.database.driver.options.debug = (_connection, statement) => statements.push(statement);

  const { nodes } = await stranger.ask('{ foods(first: 100) { nodes { imageUrl creator { username } } } }');
  expect(new Set(nodes.map(({ creator }) => creator.username)).size).toBe(100);
  expect(statements.filter((statement) => /from "(foods|users)"/.test(statement))).toHaveLength(2);
});
