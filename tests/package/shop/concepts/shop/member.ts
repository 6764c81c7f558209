import { cookies } from 'next/headers'

export const isMember = async () => (await cookies()).has('member')
