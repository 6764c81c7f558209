export declare const username: string, password: string
