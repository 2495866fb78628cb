import type { Message, Messages } from '../../platform/messages/message.js';

export const fileMessages = {
  notAnImage: {
    en: 'This is not a JPEG, PNG, WebP, GIF or AVIF image.',
    de: 'Dies ist kein JPEG-, PNG-, WebP-, GIF- oder AVIF-Bild.',
    fr: 'Ce n’est pas une image JPEG, PNG, WebP, GIF ou AVIF.',
    it: 'Questa non è un’immagine JPEG, PNG, WebP, GIF o AVIF.',
    zh: '这不是 JPEG、PNG、WebP、GIF 或 AVIF 图片。',
  },
  unsupportedImage: (format: string): Message => ({
    en: `${format} images are not supported. Convert it to JPEG or PNG.`,
    de: `${format}-Bilder werden nicht unterstützt. Wandeln Sie das Bild in JPEG oder PNG um.`,
    fr: `Les images ${format} ne sont pas prises en charge. Convertissez-la en JPEG ou en PNG.`,
    it: `Le immagini ${format} non sono supportate. Convertila in JPEG o PNG.`,
    zh: `不支持 ${format} 图片，请转换为 JPEG 或 PNG。`,
  }),
  damagedImage: {
    en: 'The image is damaged or cut off.',
    de: 'Das Bild ist beschädigt oder unvollständig.',
    fr: 'L’image est endommagée ou tronquée.',
    it: 'L’immagine è danneggiata o incompleta.',
    zh: '图片已损坏或不完整。',
  },
  imageTooLarge: (megabytes: number): Message => ({
    en: `An image may have at most ${megabytes} MB.`,
    de: `Ein Bild darf höchstens ${megabytes} MB haben.`,
    fr: `Une image ne peut pas dépasser ${megabytes} Mo.`,
    it: `Un’immagine può avere al massimo ${megabytes} MB.`,
    zh: `图片最大为 ${megabytes} MB。`,
  }),
  tooManyPixels: (megapixels: number): Message => ({
    en: `An image may have at most ${megapixels} megapixels, over all its frames.`,
    de: `Ein Bild darf über alle Einzelbilder höchstens ${megapixels} Megapixel haben.`,
    fr: `Une image ne peut pas dépasser ${megapixels} mégapixels, toutes trames comprises.`,
    it: `Un’immagine può avere al massimo ${megapixels} megapixel, contando tutti i fotogrammi.`,
    zh: `图片所有帧合计最多 ${megapixels} 百万像素。`,
  }),
  quotaExceeded: (megabytes: number): Message => ({
    en: `Your images may take up ${megabytes} MB in all. Remove some first.`,
    de: `Ihre Bilder dürfen zusammen ${megabytes} MB belegen. Entfernen Sie zuerst einige.`,
    fr: `Vos images peuvent occuper ${megabytes} Mo en tout. Supprimez-en d’abord.`,
    it: `Le tue immagini possono occupare in tutto ${megabytes} MB. Prima rimuovine alcune.`,
    zh: `您的图片总共最多占用 ${megabytes} MB，请先删除一些。`,
  }),
  brokenUpload: {
    en: 'Send exactly one whole file, as the body or in a multipart form.',
    de: 'Senden Sie genau eine vollständige Datei, als Body oder in einem Multipart-Formular.',
    fr: 'Envoyez exactement un fichier complet, dans le corps ou dans un formulaire multipart.',
    it: 'Invia esattamente un file completo, come corpo o in un modulo multipart.',
    zh: '请以请求体或 multipart 表单发送一个完整的文件。',
  },
  unknownImageSize: {
    en: 'The size is full or thumbnail.',
    de: 'Die Grösse ist full oder thumbnail.',
    fr: 'La taille est full ou thumbnail.',
    it: 'La dimensione è full oppure thumbnail.',
    zh: '尺寸只能是 full 或 thumbnail。',
  },
  fileNotFound: {
    en: 'There is no such file.',
    de: 'Diese Datei gibt es nicht.',
    fr: 'Ce fichier n’existe pas.',
    it: 'Questo file non esiste.',
    zh: '该文件不存在。',
  },
  uploadNotFound: {
    en: 'You have no upload with this id.',
    de: 'Sie haben keine Datei mit dieser ID hochgeladen.',
    fr: 'Vous n’avez envoyé aucun fichier avec cet identifiant.',
    it: 'Non hai caricato alcun file con questo ID.',
    zh: '您没有此 ID 的上传文件。',
  },
} satisfies Messages;
