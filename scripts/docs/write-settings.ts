// npm run settings: run it after a change to a setting or to its description.
import fs from 'node:fs';
import { SETTINGS_PAGE, settingsPage } from './settings-page';

fs.writeFileSync(SETTINGS_PAGE, await settingsPage());
