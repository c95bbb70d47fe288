page: {path: /, controller: page}
