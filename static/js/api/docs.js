const reference = document.getElementById("reference");
const dark = matchMedia("(prefers-color-scheme: dark)");
const followScheme = () => document.documentElement.classList.toggle("dark-mode", dark.matches);

followScheme();
dark.addEventListener("change", followScheme);

// Its own is a link inside a button, which a screen reader cannot tell apart.
const plainNames = ({ React }) => ({
  components: { DeepLink: ({ text }) => React.createElement("span", null, text) },
});

window.SwaggerUIBundle({
  domNode: reference,
  url: reference.dataset.schema,
  plugins: [plainNames],
  deepLinking: true,
  defaultModelsExpandDepth: -1,
  validatorUrl: null, // or it would call a server on the Internet
});
