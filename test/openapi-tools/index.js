export { Validator } from "@seriousme/openapi-schema-validator";
export { Ajv2020 } from "ajv/dist/2020.js";
