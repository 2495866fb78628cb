import type { Message, Messages } from '../../platform/messages/message.js';

export const consumerMessages = {
  malformedName: {
    en: 'Use 1 to 100 letters (A to Z), digits, ".", "_" or "-".',
    de: 'Verwenden Sie 1 bis 100 Buchstaben (A bis Z), Ziffern, ".", "_" oder "-".',
    fr: 'Utilisez de 1 à 100 lettres (A à Z), chiffres, ".", "_" ou "-".',
    it: 'Usa da 1 a 100 lettere (dalla A alla Z), cifre, ".", "_" o "-".',
    zh: '请使用 1 到 100 个字母（A 到 Z）、数字、"."、"_" 或 "-"。',
  },
  nameTaken: {
    en: 'Another consumer has this name.',
    de: 'Ein anderer Konsument hat diesen Namen.',
    fr: 'Un autre consommateur porte ce nom.',
    it: 'Un altro consumer ha questo nome.',
    zh: '已有其他消费者使用此名称。',
  },
  consumerNotFound: {
    en: 'There is no such consumer. createConsumer makes one.',
    de: 'Diesen Konsumenten gibt es nicht. createConsumer legt einen an.',
    fr: 'Ce consommateur n’existe pas. createConsumer en crée un.',
    it: 'Questo consumer non esiste. createConsumer ne crea uno.',
    zh: '该消费者不存在。可通过 createConsumer 创建。',
  },
  placeExpired: {
    en: 'The change log no longer reaches this consumer’s place. Resync: take a changeCursor, read everything again, and call rewindConsumer with it.',
    de: 'Das Änderungsprotokoll reicht nicht mehr bis zur Position dieses Konsumenten. Holen Sie einen changeCursor, lesen Sie alles neu und rufen Sie damit rewindConsumer auf.',
    fr: 'Le journal ne remonte plus jusqu’à la position de ce consommateur. Prenez un changeCursor, relisez tout, puis passez-le à rewindConsumer.',
    it: 'Il registro non arriva più alla posizione di questo consumer. Prendi un changeCursor, rileggi tutto e passalo a rewindConsumer.',
    zh: '变更日志已不再包含此消费者的位置。请先获取 changeCursor，重新读取全部数据，再用它调用 rewindConsumer。',
  },
  tooManyConsumers: (maximum: number): Message => ({
    en: `There can be ${maximum} consumers at most. Delete one first.`,
    de: `Es sind höchstens ${maximum} Konsumenten möglich. Löschen Sie zuerst einen.`,
    fr: `Il peut y avoir au plus ${maximum} consommateurs. Supprimez-en d’abord un.`,
    it: `Possono esserci al massimo ${maximum} consumer. Prima eliminane uno.`,
    zh: `最多只能有 ${maximum} 个消费者，请先删除一个。`,
  }),
  tooManyReaders: (maximum: number): Message => ({
    en: `A consumer can have ${maximum} readers on one instance at most.`,
    de: `Ein Konsument kann auf einer Instanz höchstens ${maximum} Leser haben.`,
    fr: `Un consommateur peut avoir au plus ${maximum} lecteurs sur une instance.`,
    it: `Un consumer può avere al massimo ${maximum} lettori su un’istanza.`,
    zh: `一个消费者在单个实例上最多只能有 ${maximum} 个读取方。`,
  }),
} satisfies Messages;
