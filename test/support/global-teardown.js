export default async function tearDown() {
  await globalThis.teardown.run();
}
