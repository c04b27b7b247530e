import { useBrowser } from '../browser';
import { Company } from './company';
import { PersonTab } from './person-tab';
import { Rollcall } from './rollcall';

/** Gives a file's tests Chromium, one replica, and a company behind Caddy. */
export function useScene(settingsOf = () => ({})) {
  const { newProfile } = useBrowser();
  const scene = {
    newProfile,
    /** Opens the address in a new profile, unless one is given. */
    open: async (url, profile = undefined) => PersonTab.open(profile ?? (await newProfile()), url),
  };
  beforeAll(async () => {
    scene.rollcall = await Rollcall.start({ settings: await settingsOf() });
    scene.company = await Company.start(scene.rollcall, 'Caddy');
  });
  afterAll(() => Promise.all([scene.company?.stop(), scene.rollcall?.stop()]));
  return scene;
}
