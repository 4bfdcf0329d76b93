export { issuerIn, termsReader } from "../terms/termsReader";
