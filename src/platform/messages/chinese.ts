import type { Catalogue } from './catalogue.js';
import { chineseLimits } from './limits.js';

export const chinese: Catalogue = {
  // Requests
  signInRequired: '请先登录，然后以 "Authorization: Bearer <token>" 的形式发送访问令牌。',
  tokenRejected: '令牌无效、已过期或已被撤销。请刷新会话或重新登录。',
  permissionRequired: (permission) => `此操作需要 ${permission} 权限。`,
  loginRequired: '此操作需要用户本人登录。',
  unavailable: '数据库没有响应，请稍后重试。',
  tookTooLong: '数据库响应超时。请缩小请求范围或重试。',
  internalError: (requestId) => `服务器出错。请求 ID：${requestId}。`,
  rateLimited: (seconds) => `尝试次数过多，请在 ${seconds} 秒后重试。`,
  limits: chineseLimits,
  noSuchRoute: '此路径不支持该方法。API 位于 /graphql，支持 GET 和 POST。',
  unknownOperation: '请将 operationName 设为查询中某个操作的名称。',
  subscriptionNeedsWebsocket: '订阅需通过同一 URL 上的 websocket，使用 graphql-ws 协议。',

  // Any input
  required: '此项为必填项。',
  emptyList: '请至少提供一个值，或省略此列表。',
  tooMany: (maximum) => `最多提供 ${maximum} 个值。`,
  notInFuture: '请使用将来的时间。',
  tooLong: (maximum) => `最多 ${maximum} 个字符。`,
  unusableCharacters: '不允许使用控制字符或不完整的 Unicode 字符。',
  outOfRange: (minimum, maximum) => `请使用 ${minimum} 到 ${maximum} 之间的整数。`,
  malformedId: 'ID 必须是 UUID，例如 0193e4a2-7c1b-7d3e-9f40-5a6b7c8d9e0f。',
  malformedInstant: '请使用带 Z 或时区偏移的有效日期和时间，例如 2024-01-15T13:00:00Z。',
  unknownTimeZone: '请使用 IANA 时区，例如 Europe/Zurich。',
  foreignCursor: '此游标不属于该列表或该排序。请原样传入返回的游标。',
  tooManyWords: (maximum) => `最多 ${maximum} 个词。`,
  repeatedField: '每个字段只能指定一次。',
  nullOperand: '条件不能与 null 比较。请使用 isNull 或省略该条件。',
  filterTooDeep: (maximum) => `筛选条件最多嵌套 ${maximum} 层。`,
  filterTooLarge: (conditions, values) => `筛选最多包含 ${conditions} 个条件，列表中最多共 ${values} 个值。`,
  notTogetherWith: (other) => `不能与 ${other} 同时使用。`,

  // Users
  malformedEmail: '请输入电子邮箱地址，例如 name@example.com。',
  malformedUsername: '请使用 3 到 50 个字母（A 到 Z）、数字、点、下划线或连字符。',
  unknownCountry: '请使用两个字母的 ISO 3166-1 国家或地区代码，例如 CH。',
  emailOrUsernameRequired: '用户必须有邮箱或用户名。',
  emailTaken: '该邮箱已被其他用户使用。',
  usernameTaken: '该用户名已被其他用户使用。',
  userNotFound: '该用户不存在。',
  idTaken: '该 ID 已被其他用户使用。',
  sameAs: (other) => `与 ${other} 中的值重复。`,
  inFuture: '该时间在将来。',
  malformedHttpsUrl: '请使用不含用户名和密码的 https URL。',
  importKeepsAdministrators: '导入不会停用或删除管理员。',
  unknownHash: '请使用完整的 bcrypt、Argon2 或 Django 的 PBKDF2 哈希。',
  uncheckableHash: (kind) => `这看起来是 Rollcall 无法校验的哈希值（${kind}）。`,
  givePlainPassword: '如果它是密码，请通过 plainPassword 提供；在文件中请使用 --map "password=plainPassword"。',
  absurdHashCost: '该哈希的计算成本超出范围：校验耗时过长或无法进行。',
  versionConflict: (version) => `该用户当前版本为 ${version}。请重新读取后再试。`,

  // Signing in
  passwordTooShort: (minimum) => `至少需要 ${minimum} 个字符。`,
  passwordTooCommon: '该密码过于常见，请换一个。',
  invalidCredentials: '邮箱、用户名或密码错误。',
  invalidRefreshToken: '刷新令牌无效、已过期或已被使用。请重新登录。',
  wrongPassword: '密码错误。',
  sessionNotFound: '您没有该登录会话。',
  signUpClosed: '注册已关闭，请联系管理员开通账户。',
  countryNotAllowed: (allowed, found) => `仅在 ${allowed} 开放注册，而您似乎位于 ${found}。`,
  countryUnknown: (allowed) => `仅在 ${allowed} 开放注册，且无法确定您所在的国家或地区。`,
  challengeFailed: '验证缺失、未完成、已过期或已被使用。请重新验证。',
  secondFactorRequired: '请输入身份验证器应用中的验证码或恢复码。',
  wrongCode: '验证码错误或已被使用。',
  secondFactorIsOn: '两步验证已开启，请先将其关闭。',
  secondFactorIsOff: '尚未设置两步验证。',

  // Mail
  mailNotSetUp: '此服务器未配置邮件发送。运维人员需要设置 SMTP_URL。',
  noEmail: '该账户没有邮箱。',
  invalidMailedToken: '链接无效、已过期或已被使用。请重新申请。',
  resetSubject: '重置您的密码',
  resetText: (link) =>
    `请在此设置新密码：\n\n${link}\n\n该链接一小时内有效，只能使用一次。如果这不是您本人的操作，请忽略此邮件。\n`,
  verifySubject: '确认您的邮箱地址',
  verifyText: (link) => `请确认此邮箱属于您：\n\n${link}\n\n该链接一天内有效。如果这不是您本人的操作，请忽略此邮件。\n`,
  emailChangedSubject: '您的邮箱地址已更改',
  emailChangedText: '您的账户已不再使用此邮箱。如果这不是您本人的操作，请立即联系客服。\n',

  // Access
  notHeld: (permission) => `此操作涉及 ${permission} 权限，而您本人没有该权限。`,
  lastAdministrator: '这样将不再有管理员。请先指定另一位管理员。',
  nameTaken: '该名称已被使用。',
  malformedPermission: '权限最多由 100 个字母、数字或 _ . : / - 组成，不含空格，例如 invoices:approve。',
  nearlyBuiltIn: (given, meant) => `${given} 在 Rollcall 中不授予任何权限。您是指 ${meant} 吗？`,
  userOrGroup: '请提供 userId 或 groupId 中的一个。',
  usersNotFound: (ids) => `以下 ID 没有对应的用户：${ids}。`,
  groupNotFound: '该用户组不存在。',
  roleNotFound: '该角色不存在。',
  grantNotFound: '该授权不存在。请按授权时的内容指定用户或用户组以及资源。',
  roleIsBuiltIn: '管理员角色不能修改或删除。',
  apiKeyNotFound: '该 API 密钥不存在。',

  // Changes
  cursorExpired: '变更日志已不再包含此游标。请重新读取用户，然后从其 changeCursor 之后继续。',

  // Webhooks
  malformedUrl: '请使用不含用户名和密码的 http 或 https URL。',
  privateTarget: '该地址是私有、回环或链路本地地址。可通过 WEBHOOK_ALLOW_PRIVATE 设置允许。',
  webhookNotFound: '该 webhook 不存在。',
  webhookIsDeclared: '该 webhook 由 WEBHOOK_URLS 和 WEBHOOK_SECRET 设置管理，请在设置中修改。',
  tooManyWebhooks: (maximum) => `最多只能有 ${maximum} 个 webhook，请先删除一个。`,

  // Images
  notAnImage: '这不是 JPEG、PNG、WebP、GIF 或 AVIF 图片。',
  unsupportedImage: (format) => `不支持 ${format} 图片，请转换为 JPEG 或 PNG。`,
  damagedImage: '图片已损坏或不完整。',
  imageTooLarge: (megabytes) => `图片最大为 ${megabytes} MB。`,
  tooManyPixels: (megapixels) => `图片所有帧合计最多 ${megapixels} 百万像素。`,
  quotaExceeded: (megabytes) => `您的图片总共最多占用 ${megabytes} MB，请先删除一些。`,
  brokenUpload: '请以请求体或 multipart 表单发送一个完整的文件。',
  unknownImageSize: '尺寸只能是 full 或 thumbnail。',
  fileNotFound: '该文件不存在。',
  uploadNotFound: '您没有此 ID 的上传文件。',

  // The app
  foodNotFound: '该菜品不存在。',
  tooManyFoods: (maximum) => `您最多只能有 ${maximum} 道菜品。请先删除一道。`,
  directoryIsOff: '公开目录已关闭。可通过 PUBLIC_DIRECTORY 设置开启。',
  tooLargeToPrice: '该数值过大，无法计价。',
  tooManyQuotes: (maximum) => `您最多只能保存 ${maximum} 份报价。请先删除一份。`,
  quoteNotFound: '您没有这份报价。',
};
