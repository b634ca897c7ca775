// Names that only the examples in doc comments leave out. Give each its true type.
export declare const connectionString: string;
