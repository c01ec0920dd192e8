SwaggerUIBundle({ url: "/openapi.yaml", dom_id: "#swagger", validatorUrl: null, deepLinking: true });
