SwaggerUIBundle({ url: new URL("../openapi.yaml", document.currentScript.src).href, dom_id: "#swagger", validatorUrl: null, deepLinking: true });
