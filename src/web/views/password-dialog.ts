import { byId, fill } from "../widgets/dom.js";

/** Stays open while a password is tried, so that a wrong one can be put right. */
export class PasswordDialog {
  private readonly dialog = byId<HTMLDialogElement>("password-dialog");
  private readonly box = byId<HTMLInputElement>("password");

  constructor(onPassword: (password: string) => void) {
    byId("password-form").onsubmit = (event) => {
      event.preventDefault();
      fill(byId("password-error"));
      onPassword(this.box.value);
    };
    byId("password-skip").onclick = () => this.close();
    this.dialog.onclose = () => (this.box.value = "");
  }

  get isOpen(): boolean {
    return this.dialog.open;
  }

  ask(wasWrong: boolean): void {
    fill(byId("password-error"), wasWrong && "That password is wrong. Try again.");
    this.box.ariaInvalid = String(wasWrong);
    if (!this.isOpen) this.dialog.showModal();
    this.box.focus();
    this.box.select();
  }

  close(): void {
    this.dialog.close();
  }
}
