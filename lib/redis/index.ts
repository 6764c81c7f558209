export { redisConnection, type RedisConnection, type RedisOptions } from './connection.ts'
