import { eventually } from '../../../support/wait';

/** A tab in which a test does what a person would, by the labels and the names that they see. */
export class PersonTab {
  constructor(page) {
    this.page = page;
  }

  static async open(profile, url) {
    const tab = new PersonTab(await profile.newPage());
    await tab.page.goto(url);
    return tab;
  }

  /** Clicks a button or a link, and waits for the page to which it leads. */
  async click(name) {
    const options = { name, exact: true };
    const control = this.page.getByRole('button', options).or(this.page.getByRole('link', options));
    await Promise.all([this.page.waitForEvent('load'), control.click()]);
  }

  fill(label, text) {
    return this.page.getByLabel(label).fill(text);
  }

  async signIn({ email, password }) {
    await this.fill('E-mail', email);
    await this.fill('Password', password);
    await this.click('Sign in');
  }

  async signInAtProvider(claims) {
    await this.click('Continue with Example ID');
    await this.fill('Claims', claims);
    await this.click('Allow');
  }

  async choosePassword(password) {
    await this.fill('New password', password);
    await this.click('Set password and sign in');
  }

  /** Waits for this heading. */
  shows(heading) {
    return eventually(async () => expect(await this.page.innerText('h1')).toBe(heading), 20);
  }

  /** Waits until the application has greeted this person. */
  greets({ email }) {
    return this.shows(`Hello, ${email}`);
  }

  hasValue(label, value) {
    return eventually(async () =>
      expect(await this.page.getByLabel(label).inputValue()).toBe(value),
    );
  }

  async says(text) {
    expect(await this.page.innerText('main')).toMatch(text);
  }

  /** Returns the status with which the page came. */
  async reload() {
    return (await this.page.reload()).status();
  }
}
