import { BACKDROP, FAINT_INK, INK } from './colors.js';

const FONTS = "-apple-system,'Segoe UI',Roboto,Helvetica,Arial,sans-serif";
const TABLE = 'role="presentation" width="100%" cellpadding="0" cellspacing="0" border="0"';

/** What surrounds every mail. Mail programs need tables and inline styles, and Outlook knows no `max-width`. */
export const LAYOUT = {
  txt: '{{content}}\n\n-- \n{{appName}}\n',
  html: `<!doctype html>
<html lang="{{language}}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="format-detection" content="telephone=no, date=no, address=no, email=no, url=no">
<title>{{subject}}</title>
</head>
<body style="margin:0;padding:0;background:${BACKDROP}">
<table ${TABLE} bgcolor="${BACKDROP}"><tr><td align="center" style="padding:24px 12px">
<!--[if mso]><table role="presentation" width="560"><tr><td><![endif]-->
<table ${TABLE} style="max-width:560px;table-layout:fixed;font-family:${FONTS};color:${INK};text-align:left;word-wrap:break-word">
<tr><td bgcolor="#ffffff" style="padding:24px 24px 0;border-top:4px solid {{color}};border-radius:8px 8px 0 0;font-size:18px;font-weight:700">
{{#logoUrl}}<img src="{{logoUrl}}" alt="{{appName}}" height="40" style="display:block;height:40px;max-width:100%;object-fit:contain;border:0">{{/logoUrl}}
{{^logoUrl}}{{appName}}{{/logoUrl}}
</td></tr>
<tr><td bgcolor="#ffffff" style="padding:24px 24px 8px;border-radius:0 0 8px 8px;font-size:16px;line-height:1.5">
{{content}}
</td></tr>
<tr><td align="center" style="padding:16px 24px 0;font-size:13px;color:${FAINT_INK}">{{appName}}</td></tr>
</table>
<!--[if mso]></td></tr></table><![endif]-->
</td></tr></table>
</body>
</html>
`,
};
