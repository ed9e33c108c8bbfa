import assert from 'node:assert/strict';
import { FileCache } from '../../src/service/file-cache';
import { sourceFromText } from '../../src/text/source';

describe('file cache', () => {
  let disk, trips, cache;
  beforeEach(() => {
    disk = { '/app/main.c': 'main', '/app/inc/lcd.h': 'header', '/app-keys/key.h': 'secret' };
    trips = [];
    cache = new FileCache({
      // As on Windows, a read ignores case.
      async read(path) {
        trips.push(path);
        return sourceFromText(path, disk[path.toLowerCase()]);
      },
      async list(folder) {
        trips.push(folder);
        const inside = Object.keys(disk).filter((path) => path.startsWith(folder.replace(/\/?$/, '/')));
        const parts = inside.map((path) => path.slice(folder.length).split('/').filter(Boolean));
        return parts.map(([name, ...rest]) => ({ name, isFolder: rest.length > 0 }));
      },
    });
  });
  const read = async (path, roots = ['/app'], used = new Set()) => (await cache.reader(roots, used).read(path))?.text;

  it('asks for an unchanged file once, and for a missing one never', async () => {
    for (let run = 0; run < 3; run++) {
      assert.equal(await read('/app/inc/lcd.h'), 'header');
      assert.equal(await read('/app/avr/io.h'), undefined);
    }
    assert.deepEqual(trips, ['/app', '/app/inc', '/app/inc/lcd.h']);
  });

  it('asks again for what changed, and only for that', async () => {
    await read('/app/inc/lcd.h');
    disk['/app/inc/lcd.h'] = 'edited';
    trips.length = 0;
    cache.invalidate('/app/inc/lcd.h');
    assert.equal(await read('/app/inc/lcd.h'), 'edited');
    assert.deepEqual(trips, ['/app/inc/lcd.h']);
  });

  it('depends on the folder in which a missing file could appear', async () => {
    const used = new Set();
    await read('/app/inc/pins.h', ['/app'], used);
    assert.deepEqual([...used], ['/app', '/app/inc']);
    disk['/app/inc/pins.h'] = 'pins';
    cache.invalidate('/app/inc');
    assert.equal(await read('/app/inc/pins.h'), 'pins');
  });

  it('stays inside its roots, even for a file that another analysis has cached', async () => {
    assert.equal(await read('/app-keys/key.h', ['/']), 'secret');
    for (const path of ['/app-keys/key.h', '/app/../app-keys/key.h', '/app/inc/..\\..\\app-keys\\key.h', '../key.h']) {
      assert.equal(await read(path), undefined, path);
    }
    assert.deepEqual(await cache.reader(['/app'], new Set()).list('/app/..'), []);
    assert.equal(await read('/app/main.c', []), undefined);
  });

  it('knows a file by one spelling only', async () => {
    assert.equal(await read('/app/INC/lcd.h'), undefined);
    assert.equal(await read('/app/inc/LCD.H'), undefined);
  });

  it('lets go of files that no analysis uses', async () => {
    await read('/app/main.c');
    trips.length = 0;
    cache.retain(new Set(['/app']));
    await read('/app/main.c');
    assert.deepEqual(trips, ['/app/main.c']);
  });
});
