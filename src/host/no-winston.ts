// Stands in for winston in the bundle. The neovim package only uses it when it is given no logger.
export {};
