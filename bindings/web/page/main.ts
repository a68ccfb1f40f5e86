/** Joins the parts of the page. */

import { copy, dialog, notify, part } from "./dom.ts";
import { offerDownloads } from "./downloads.ts";
import { type Draft, Drafts, fresh } from "./drafts.ts";
import { Editor } from "./editor.ts";
import { Engine } from "./engine.ts";
import { offerHandbook } from "./handbook.ts";
import { fillHelp } from "./help.ts";
import { forgetLink, linkedText, linkTo } from "./link.ts";
import { Preview } from "./preview.ts";
import example from "./starters/example.beam";
import { offerTexts } from "./texts.ts";

const drafts = new Drafts();
const editor = new Editor(() => {
  const hadUnsaved = drafts.hasUnsaved;
  drafts.edit(editor.text);
  if (drafts.hasUnsaved && !hadUnsaved) {
    notify("This browser will not keep your text. Download it before you leave.");
  }
  forgetLink();
  preview.update();
});
const preview = new Preview(editor);

function show(draft: Draft) {
  if (drafts.isShownKept && drafts.shown.id !== draft.id) {
    notify("What you typed is kept, under My texts.");
  }
  drafts.show(draft);
  editor.open(draft.text);
  preview.restart();
}

function open(draft: Draft) {
  forgetLink();
  show(draft);
}

function linked(): Draft | undefined {
  try {
    const text = linkedText();
    return text === undefined ? undefined : fresh(text);
  } catch {
    return fresh("# This link is damaged, or was cut short. Ask for it again.\n");
  }
}

async function learnWords() {
  const words = (await new Engine().ask("vocabulary"))?.value ?? [];
  editor.learn(words);
  fillHelp(words);
}

offerHandbook((text) => open(fresh(text)));
offerTexts(drafts, open);
offerDownloads(() => ({ text: editor.text, steps: preview.hasSteps }));
dialog("help");
part("button", "print").onclick = () => print();
part("button", "share").onclick = () =>
  copy(linkTo(editor.text), "The link is copied. It holds the whole text.");
for (const box of document.querySelectorAll("dialog")) {
  // Its contents fill it, so a press on the dialog itself is one on its backdrop.
  box.onmousedown = (event) => {
    if (event.target === box) box.close();
  };
}
addEventListener("hashchange", () => {
  const draft = linked();
  if (draft) show(draft);
});
addEventListener("beforeunload", (event) => {
  if (drafts.hasUnsaved) event.preventDefault();
});

show(linked() ?? drafts.last() ?? fresh(example));
learnWords();
// Beside the engine, so that the first report is not set twice.
document.fonts.load('1em "STIX Two Math"').catch(() => {});
