const scheduled: number[] = [];
scheduled.push(3);

const notes = new Map<string, unknown>();
notes.set("poem", "two\nlines");
notes.set("self", notes);
notes.get("missing");
