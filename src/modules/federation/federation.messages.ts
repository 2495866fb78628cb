import type { Message, Messages } from '../../platform/messages/message.js';

export const federationMessages = {
  malformedRepresentation: {
    en: 'A representation is an object with "__typename" and "id".',
    de: 'Eine Repräsentation ist ein Objekt mit "__typename" und "id".',
    fr: 'Une représentation est un objet avec "__typename" et "id".',
    it: 'Una rappresentazione è un oggetto con "__typename" e "id".',
    zh: '实体表示必须是包含 "__typename" 和 "id" 的对象。',
  },
  unknownEntityType: (names: string): Message => ({
    en: `The type of an entity is one of ${names}.`,
    de: `Der Typ einer Entität ist einer von ${names}.`,
    fr: `Le type d’une entité est l’un des suivants : ${names}.`,
    it: `Il tipo di un’entità è uno tra ${names}.`,
    zh: `实体的类型必须是以下之一：${names}。`,
  }),
  tooManyRepresentations: (maximum: number): Message => ({
    en: `At most ${maximum} entities can be looked up at once. Ask for smaller pages.`,
    de: `Es können höchstens ${maximum} Entitäten zugleich abgefragt werden. Fordern Sie kleinere Seiten an.`,
    fr: `Au plus ${maximum} entités peuvent être demandées à la fois. Demandez des pages plus petites.`,
    it: `Si possono chiedere al massimo ${maximum} entità alla volta. Chiedi pagine più piccole.`,
    zh: `一次最多查询 ${maximum} 个实体。请减小每页的数量。`,
  }),
} satisfies Messages;
