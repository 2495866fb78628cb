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
  malformedSecret: {
    en: 'Use a TOTP secret in base32 of at least 16 characters, or its otpauth://totp URI with 6 to 8 digits and a period of 10 to 300 seconds.',
    de: 'Verwenden Sie ein TOTP-Geheimnis in Base32 mit mindestens 16 Zeichen oder seine otpauth://totp-URI mit 6 bis 8 Ziffern und 10 bis 300 Sekunden Dauer.',
    fr: 'Utilisez un secret TOTP en base32 d’au moins 16 caractères, ou son URI otpauth://totp avec 6 à 8 chiffres et une période de 10 à 300 secondes.',
    it: 'Usa un segreto TOTP in base32 di almeno 16 caratteri, o il suo URI otpauth://totp con 6-8 cifre e un periodo da 10 a 300 secondi.',
    zh: '请使用至少 16 个字符的 base32 TOTP 密钥，或其 otpauth://totp URI（6 至 8 位，周期 10 至 300 秒）。',
  },
} satisfies Messages;
