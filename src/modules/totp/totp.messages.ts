import type { Messages } from '../../platform/messages/message.js';

export const totpMessages = {
  wrongCode: {
    en: 'The code is wrong or has been used.',
    de: 'Der Code ist falsch oder wurde schon verwendet.',
    fr: 'Le code est incorrect ou a déjà servi.',
    it: 'Il codice è errato o è già stato usato.',
    zh: '验证码错误或已被使用。',
  },
  secondFactorIsOn: {
    en: 'A second factor is already on. Switch it off first.',
    de: 'Ein zweiter Faktor ist bereits aktiv. Schalten Sie ihn zuerst aus.',
    fr: 'Un second facteur est déjà actif. Désactivez-le d’abord.',
    it: 'Un secondo fattore è già attivo. Prima disattivalo.',
    zh: '两步验证已开启，请先将其关闭。',
  },
  secondFactorIsOff: {
    en: 'No second factor has been set up.',
    de: 'Es ist kein zweiter Faktor eingerichtet.',
    fr: 'Aucun second facteur n’est configuré.',
    it: 'Non è configurato alcun secondo fattore.',
    zh: '尚未设置两步验证。',
  },
  secondFactorOnNotice: {
    en: 'A second factor now protects your account',
    de: 'Ein zweiter Faktor schützt jetzt Ihr Konto',
    fr: 'Un second facteur protège désormais votre compte',
    it: 'Ora un secondo fattore protegge il tuo account',
    zh: '您的账户已开启第二重验证',
  },
  secondFactorOffNotice: {
    en: 'The second factor of your account was removed',
    de: 'Der zweite Faktor Ihres Kontos wurde entfernt',
    fr: 'Le second facteur de votre compte a été retiré',
    it: 'Il secondo fattore del tuo account è stato rimosso',
    zh: '您账户的第二重验证已被移除',
  },
  recoveryCodesNotice: {
    en: 'Your second factor has new recovery codes',
    de: 'Ihr zweiter Faktor hat neue Wiederherstellungscodes',
    fr: 'Votre second facteur a de nouveaux codes de secours',
    it: 'Il tuo secondo fattore ha nuovi codici di recupero',
    zh: '您的第二重验证已生成新的恢复码',
  },
} satisfies Messages;
