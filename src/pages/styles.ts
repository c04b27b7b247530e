/** The colours are the bell's. Each page holds these, since the gate's pages come from a site's host. */
export const PAGE_STYLES = `
:root { color-scheme: light dark;
  --ground: #f4f5f8; --card: #fff; --text: #1a1d24; --faint: #5b6270; --line: #e5e7ec; --edge: #858c99;
  --accent: #2f55d4; --on-accent: #fff; --good: #15703c; --bad: #bf2130 }
@media (prefers-color-scheme: dark) { :root {
  --ground: #13151a; --card: #1c1f26; --text: #eceef2; --faint: #a3aab8; --line: #313642; --edge: #6c7484;
  --accent: #93acff; --on-accent: #13151a; --good: #63cf8e; --bad: #ff8f96 } }
* { box-sizing: border-box }
[hidden] { display: none !important }
body { margin: 0; padding: clamp(16px, 12vh, 120px) 16px 32px; background: var(--ground); color: var(--text);
  font: 16px/1.5 system-ui, sans-serif; overflow-wrap: anywhere }
header, main { max-width: 400px; margin: 0 auto }
header { display: flex; gap: 8px; align-items: center; padding: 0 4px 12px; font-weight: 600 }
header svg { width: 22px; height: 22px; fill: none; stroke: var(--accent); stroke-width: 1.8;
  stroke-linecap: round; stroke-linejoin: round }
main { padding: 28px; border: 1px solid var(--line); border-radius: 14px; background: var(--card) }
@media (max-width: 420px) { body { padding-top: 24px } main { padding: 20px } }
main, form { display: grid; grid-template-columns: minmax(0, 1fr); gap: 16px }
h1, p, ul, fieldset { margin: 0; padding: 0; border: 0; min-width: 0 }
h1 { font-size: 22px; line-height: 1.25 }
h1 + .faint { margin-top: -10px }
a { color: var(--accent); text-underline-offset: 2px }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px }
.faint, small { color: var(--faint) }
small { display: block; font-size: 14px; font-weight: 400 }
label, legend { display: block; padding: 0 0 4px; font-size: 14px; font-weight: 600 }
input, textarea, select, button, .button { width: 100%; min-height: 44px; padding: 9px 12px;
  border: 1px solid var(--edge); border-radius: 10px; background: var(--card); color: inherit; font: inherit }
input[readonly] { border-color: var(--line); background: var(--ground) }
[aria-invalid=true] { border-color: var(--bad) }
textarea { display: block; resize: vertical }
.secret + small { margin-top: 4px }
button, .button { display: block; font-weight: 600; text-align: center; text-decoration: none; cursor: pointer }
button:hover, .button:hover { background: var(--ground) }
.main, .main:hover { border-color: var(--accent); background: var(--accent); color: var(--on-accent) }
.main:hover { filter: brightness(1.1) }
[aria-busy=true] button { opacity: .6; cursor: progress }
.secret { position: relative }
.secret input { padding-right: 68px }
.secret button { position: absolute; top: 4px; right: 4px; width: 60px; min-height: 36px; padding: 0; border: 0;
  border-radius: 7px; color: var(--accent); font-size: 14px }
.choice { display: flex; gap: 10px; padding: 6px 0; font-size: 16px; font-weight: 400 }
.choice input { flex: none; width: 18px; min-height: 24px; margin: 0; accent-color: var(--accent) }
.notice { padding: 10px 12px; border-left: 3px solid var(--tone); border-radius: 6px; font-size: 15px;
  background: color-mix(in srgb, var(--tone) 10%, transparent) }
.bad { --tone: var(--bad) }
.good { --tone: var(--good) }
.or { display: flex; gap: 12px; align-items: center; color: var(--faint); font-size: 14px }
.or::before, .or::after { content: ""; flex: 1; border-top: 1px solid var(--line) }
ul { list-style: none }
li { padding: 10px 0; border-top: 1px solid var(--line) }
li:last-child { border-bottom: 1px solid var(--line) }
li a { font-weight: 600 }
`;
