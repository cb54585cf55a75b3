const root = document.getElementById("api-docs");

// Without validatorUrl: null, Swagger UI would send the document's address to an outside validator.
SwaggerUIBundle({ domNode: root, url: root.dataset.schema, deepLinking: true, docExpansion: "none", validatorUrl: null });
