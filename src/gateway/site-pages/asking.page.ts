import { forHowLong } from '../../access-requests/notices';
import { type Html, html } from '../../pages/html';
import type { PageRequest } from '../../pages/page-request';
import { badNews, goodNews, mainLink, named } from '../../pages/parts';
import type { BrowserAnswer } from '../../platform/http/representation';
import { capitalised } from '../../platform/http/text';
import type { Visitor } from '../../sessions/visitors.service';
import { titleOf } from '../../sites/site.entity';
import type { SiteSummary } from '../../sites/sites.service';
import type { Prospects, WayIn } from './asking.sql';

export const DURATIONS = [3600, 86_400, 7 * 86_400, 30 * 86_400];

export interface Asking extends Prospects {
  site: SiteSummary;
  visitor: Visitor;
}

export function askingPage(
  page: PageRequest,
  { site, visitor, isAdmitted, ways }: Asking,
  refused?: { status: number; text: string },
): BrowserAnswer {
  const title = named(titleOf(site));
  const signOut = page.urlOf('signOut', { next: `sites/${site.name}/enter` });
  const show = (heading: string, content: Html): BrowserAnswer =>
    page.show(
      heading,
      html`${badNews(refused?.text)} ${content}
        <small
          >You are signed in as ${named(visitor.email)}. <a href="${signOut}">Sign out</a></small
        >`,
      refused?.status,
    );
  if (isAdmitted)
    return show(
      'You have access',
      html`<p>${title} admits you.</p>
        ${mainLink(`${site.url}/`, 'Open it')}`,
    );

  const pending = ways.filter(({ last }) => last?.isPending);
  const open = ways.filter(({ last }) => !last?.isPending);
  if (ways.length === 0)
    return show(
      'Ask for access',
      html`<p>No group of ${title} takes requests. Ask your administrator to add you to one.</p>`,
    );
  if (pending.length > 0)
    return show(
      'Your request is waiting',
      html`${pending.map(pendingPart)}
        <p>Reload this page to see the decision, or just open the site later.</p>
        ${
          open.length > 0 &&
          html`<p class="or">or ask for another group</p>
            ${requestForm(page, open)}`
        }`,
    );
  return show(
    'Ask for access',
    html`<p class="faint">
        ${title} admits the members of ${open.length > 1 ? 'these groups' : 'this group'}.
      </p>
      ${open.map(deniedPart)} ${requestForm(page, open)}`,
  );
}

function pendingPart({ name, last }: WayIn): Html {
  return html`${goodNews(html`You have asked to join ${named(name)}. Those who decide have been told.`)}
    <form method="post">
      <input type="hidden" name="cancel" value="${last?.id}" />
      <button type="submit">Cancel this request</button>
    </form>`;
}

function deniedPart({ name, last }: WayIn): Html | undefined {
  if (!last?.isDenied) return undefined;
  return html`<p class="notice bad">
    Your last request for ${named(name)} was denied.
    ${last.comment && html`The comment is: <q><bdi>${last.comment}</bdi></q>`}
  </p>`;
}

/** After a refusal, the form has what was typed. */
function requestForm({ form }: PageRequest, ways: WayIn[]): Html {
  const chosen = ways.find(({ id }) => id === form.get('groupID')) ?? ways[0];
  const choices = ways.map(
    (way) =>
      html`<label class="choice">
        <input type="radio" name="groupID" value="${way.id}" ${way === chosen && 'checked'} />
        <span
          ><bdi>${way.name}</bdi>
          ${way.maxSeconds && html`<small>It is given ${forHowLong(way.maxSeconds)} at most.</small>`}</span
        >
      </label>`,
  );
  const longest = Math.max(...ways.map(({ maxSeconds }) => maxSeconds ?? Infinity));
  const durations = DURATIONS.filter((seconds) => seconds < longest).map(
    (seconds) =>
      html`<option value="${seconds}" ${form.get('seconds') === String(seconds) && 'selected'}>
        ${capitalised(forHowLong(seconds))}
      </option>`,
  );
  return html`<form method="post">
    <fieldset>
      <legend>Group</legend>
      ${choices}
    </fieldset>
    <div>
      <label for="reason">Reason</label>
      <textarea id="reason" name="reason" rows="3" maxlength="500" required>
${form.get('reason')}</textarea>
    </div>
    <div>
      <label for="seconds">How long</label>
      <select id="seconds" name="seconds">
        <option value="">As long as the group allows</option>
        ${durations}
      </select>
    </div>
    <button type="submit" class="main">Send request</button>
  </form>`;
}
