import type { Message, Messages } from '../../platform/messages/message.js';

export const foodMessages = {
  foodNotFound: {
    en: 'There is no such food.',
    de: 'Dieses Gericht gibt es nicht.',
    fr: 'Ce plat n’existe pas.',
    it: 'Questo piatto non esiste.',
    zh: '该菜品不存在。',
  },
  tooManyFoods: (maximum: number): Message => ({
    en: `You can have at most ${maximum} foods. Delete one first.`,
    de: `Sie können höchstens ${maximum} Gerichte haben. Löschen Sie zuerst eines.`,
    fr: `Vous ne pouvez pas avoir plus de ${maximum} plats. Supprimez-en un d’abord.`,
    it: `Puoi avere al massimo ${maximum} piatti. Eliminane prima uno.`,
    zh: `您最多只能有 ${maximum} 道菜品。请先删除一道。`,
  }),
} satisfies Messages;
