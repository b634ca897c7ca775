// CommonJS in both builds of the package, since only there can both ask where they are.
export = __dirname;
