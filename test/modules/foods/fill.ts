import { ERRORS } from '../../support/client.js';
import { uploadPicture } from '../../support/images.js';

export async function fill({ me }) {
  const image = await uploadPicture(me);
  await me.must(
    `mutation { createFood(input: {title: "Rösti", description: "Potatoes", imageId: "${image.id}"}) { ${ERRORS} } }`,
  );
}
