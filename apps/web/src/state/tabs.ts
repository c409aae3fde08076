// Tabs tell each other which project they have open, and when they have changed one.
import { newId } from '@popmatch/project';

interface Message {
  readonly is: 'opened' | 'here' | 'closed' | 'changed';
  readonly tab: string;
  readonly id?: string;
}

export class Tabs {
  private readonly channel = new BroadcastChannel('popmatch');
  private readonly own = newId();
  private readonly others = new Set<string>();
  private id?: string;

  constructor(onCompany: (isOpenElsewhere: boolean) => void, onChanged: (id?: string) => void) {
    this.channel.onmessage = ({ data: { is, tab, id } }: MessageEvent<Message>) => {
      if (is === 'changed') return onChanged(id);
      const isSame = is !== 'closed' && id !== undefined && id === this.id;
      if (isSame) this.others.add(tab);
      else this.others.delete(tab);
      if (isSame && is === 'opened') this.post('here');
      onCompany(this.others.size > 0);
    };
    addEventListener('pagehide', () => this.post('closed'));
  }

  open(id: string | undefined): void {
    this.id = id;
    this.others.clear();
    this.post('opened');
  }

  post(is: Message['is'], id = this.id): void {
    this.channel.postMessage({ is, id, tab: this.own } satisfies Message);
  }
}
