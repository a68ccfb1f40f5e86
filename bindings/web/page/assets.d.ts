/** The bundler gives the address of a module, and the text of the others. */
declare module "*.bin" {
  const url: string;
  export default url;
}

declare module "*.beam" {
  const text: string;
  export default text;
}

declare module "*.css" {
  const text: string;
  export default text;
}
