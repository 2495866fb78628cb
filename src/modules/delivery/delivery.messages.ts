import type { Message, Messages } from '../../platform/messages/message.js';

export const deliveryMessages = {
  tooLargeToPrice: {
    en: 'This is too large to be priced.',
    de: 'Dieser Wert ist zu gross, um einen Preis zu berechnen.',
    fr: 'Cette valeur est trop grande pour calculer un prix.',
    it: 'Questo valore è troppo grande per calcolare un prezzo.',
    zh: '该数值过大，无法计价。',
  },
  tooManyQuotes: (maximum: number): Message => ({
    en: `You can have at most ${maximum} quotes. Delete one first.`,
    de: `Sie können höchstens ${maximum} Offerten haben. Löschen Sie zuerst eine.`,
    fr: `Vous ne pouvez pas avoir plus de ${maximum} devis. Supprimez-en un d’abord.`,
    it: `Puoi avere al massimo ${maximum} preventivi. Eliminane prima uno.`,
    zh: `您最多只能保存 ${maximum} 份报价。请先删除一份。`,
  }),
  quoteNotFound: {
    en: 'You have no such quote.',
    de: 'Sie haben keine solche Offerte.',
    fr: 'Vous n’avez pas de tel devis.',
    it: 'Non hai questo preventivo.',
    zh: '您没有这份报价。',
  },
} satisfies Messages;
