// Figures are drawn on white, so a dark mode that another local book has stored does not apply here.
addEventListener("load", () => (document.documentElement.dataset.theme = "light"));

// A button that copies each command and each cell of code.
for (const block of document.querySelectorAll("pre.command, .cell_input pre")) {
  const text = block.textContent.trimEnd();
  const button = Object.assign(document.createElement("button"), { className: "copy", type: "button", ariaLabel: "Copy" });
  button.addEventListener("click", async () => {
    await navigator.clipboard.writeText(text);
    button.classList.add("copied");
    setTimeout(() => button.classList.remove("copied"), 1500);
  });
  if (navigator.clipboard) block.prepend(button);
}
