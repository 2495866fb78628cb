import type { Message, Messages } from '../../platform/messages/message.js';

export const directoryMessages = {
  repeatedField: {
    en: 'Name each field only once.',
    de: 'Nennen Sie jedes Feld nur einmal.',
    fr: 'N’indiquez chaque champ qu’une fois.',
    it: 'Indica ogni campo una sola volta.',
    zh: '每个字段只能指定一次。',
  },
  nullOperand: {
    en: 'A condition cannot compare with null. Use isNull, or leave the condition out.',
    de: 'Eine Bedingung kann nicht mit null vergleichen. Verwenden Sie isNull oder lassen Sie sie weg.',
    fr: 'Une condition ne peut pas comparer à null. Utilisez isNull ou omettez-la.',
    it: 'Una condizione non può confrontare con null. Usa isNull oppure omettila.',
    zh: '条件不能与 null 比较。请使用 isNull 或省略该条件。',
  },
  filterTooDeep: (maximum: number): Message => ({
    en: `A filter may nest at most ${maximum} levels deep.`,
    de: `Ein Filter darf höchstens ${maximum} Ebenen tief sein.`,
    fr: `Un filtre ne peut pas dépasser ${maximum} niveaux.`,
    it: `Un filtro può avere al massimo ${maximum} livelli.`,
    zh: `筛选条件最多嵌套 ${maximum} 层。`,
  }),
  filterTooLarge: (conditions: number, values: number): Message => ({
    en: `A filter may have at most ${conditions} conditions, and ${values} values in its lists.`,
    de: `Ein Filter darf höchstens ${conditions} Bedingungen und in seinen Listen ${values} Werte haben.`,
    fr: `Un filtre ne peut pas dépasser ${conditions} conditions, ni ${values} valeurs dans ses listes.`,
    it: `Un filtro può avere al massimo ${conditions} condizioni e ${values} valori nei suoi elenchi.`,
    zh: `筛选最多包含 ${conditions} 个条件，列表中最多共 ${values} 个值。`,
  }),
  directoryIsOff: {
    en: 'The public directory is off. The setting PUBLIC_DIRECTORY opens it.',
    de: 'Das öffentliche Verzeichnis ist aus. Die Einstellung PUBLIC_DIRECTORY öffnet es.',
    fr: 'L’annuaire public est désactivé. Le réglage PUBLIC_DIRECTORY l’ouvre.',
    it: 'L’elenco pubblico è disattivato. L’impostazione PUBLIC_DIRECTORY lo apre.',
    zh: '公开目录已关闭。可通过 PUBLIC_DIRECTORY 设置开启。',
  },
} satisfies Messages;
