import { sender } from '../../src/data-provider/send.js';
import type { FormLogin, PageSettings, PanelDescription } from '../../src/description/panel.js';
import { CREDENTIALS_HEADER } from '../../src/sources/protocol.js';
import { t } from '../i18n/translate.js';
import { Prompt } from './prompt.js';

export type Opening = { description: PanelDescription } | { status: number; message: string };

/** Who is using the panel. A token is kept in the browser; a cookie needs no keeping. */
export class Session {
  readonly prompt = new Prompt();
  private readonly storageKey: string;

  constructor(readonly settings: PageSettings) {
    const { descriptionUrl, service } = settings;
    this.storageKey = `prisma-nestjs token ${descriptionUrl}${service ? ` ${service.fingerprint}` : ''}`;
  }

  get form(): FormLogin | undefined {
    const { login } = this.settings;
    return login && 'mutation' in login ? login : undefined;
  }

  get hasToken(): boolean {
    return localStorage.getItem(this.storageKey) !== null;
  }

  /** For another service: the token of a login, or what the user has typed. */
  private get credentials(): string | null {
    const token = localStorage.getItem(this.storageKey);
    if (!this.form) return sessionStorage.getItem(this.storageKey);
    return token && String(new URLSearchParams({ token }));
  }

  get hasCredentials(): boolean {
    return this.credentials !== null;
  }

  keepCredentials(values: Record<string, string>): void {
    sessionStorage.setItem(this.storageKey, String(new URLSearchParams(values)));
  }

  get canLogOut(): boolean {
    const { login } = this.settings;
    if (this.hasCredentials) return true;
    if (!login) return false;
    return 'url' in login ? Boolean(login.logoutUrl) : !login.cookie || Boolean(login.logout);
  }

  readonly headers = (): Record<string, string> => {
    const token = localStorage.getItem(this.storageKey);
    const credentials = this.settings.service && this.credentials;
    return {
      ...(token !== null && { authorization: `Bearer ${token}` }),
      ...(credentials && { [CREDENTIALS_HEADER]: credentials }),
    };
  };

  async open(): Promise<Opening> {
    try {
      const response = await fetch(this.settings.descriptionUrl, { headers: this.headers() });
      if (response.ok) return { description: (await response.json()) as PanelDescription };
      const {
        message = t('The server answered with HTTP %{status}.', {
          status: String(response.status),
        }),
      } = (await response.json().catch(() => ({}))) as { message?: string };
      return { status: response.status, message };
    } catch {
      return { status: 503, message: t('The server cannot be reached.') };
    }
  }

  /** With no token, since a server may refuse any request that has an old one. */
  async logIn(values: Record<string, string>): Promise<void> {
    const { mutation, cookie } = this.form!;
    let answer = await sender({ url: this.settings.graphqlUrl })<unknown>(mutation, values);
    while (typeof answer === 'object' && answer !== null)
      [answer] = Object.values(answer) as unknown[];
    if (!answer) throw new Error(t('The login was not accepted.'));
    if (!cookie) localStorage.setItem(this.storageKey, String(answer));
  }

  forgetToken(): void {
    localStorage.removeItem(this.storageKey);
    sessionStorage.removeItem(this.storageKey);
  }

  /** The page is loaded anew, so that nothing that was read stays in it. */
  async logOut(): Promise<void> {
    const { login, graphqlUrl: url } = this.settings;
    if (this.form?.logout)
      await sender({ url, headers: this.headers })(this.form.logout).catch(() => null);
    this.forgetToken();
    history.replaceState(null, '', location.pathname);
    if (login && 'url' in login && login.logoutUrl) location.assign(login.logoutUrl);
    else location.reload();
  }
}
