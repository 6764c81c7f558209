import { createServer } from 'node:http'
import { expect, onTestFinished, test } from 'vitest'
import { appendCallerAddress, visitorAddress } from '@/concepts/application/address'

test.each([
  ['with no proxy, the caller and not what they wrote', '192.0.2.1, 203.0.113.9', '203.0.113.9'],
  ['behind a proxy, its caller', '192.0.2.1, 203.0.113.9, 127.0.0.1', '203.0.113.9'],
  ['behind two', '192.0.2.1, 203.0.113.9, 10.1.2.3, ::ffff:172.17.0.1', '203.0.113.9'],
  ['on the same machine, itself', '::ffff:127.0.0.1', '127.0.0.1'],
  ['without its port', '203.0.113.9:51234, ::1', '203.0.113.9'],
  ['in IPv6, its network', '2001:DB8:0:1:a:b:c:d', '2001:db8:0:1::/64'],
  ['in short IPv6, with a port', '[2001:db8::1:2]:443, 10.0.0.1', '2001:db8:0:0::/64'],
  ['never an entry before one that is unreadable', '192.0.2.1, unknown, 10.0.0.1', 'unknown'],
  ['nothing without the header', null, undefined],
])('the address is, %s', (_, header, expected) => {
  expect(visitorAddress(header)).toBe(expected)
})

test('named proxies replace the private networks', () => {
  const proxies = ['198.51.100.0/24', '2001:db8::1']
  expect(visitorAddress('203.0.113.9, 2001:db8::1, 198.51.100.7, 127.0.0.1', proxies)).toBe('203.0.113.9')
  expect(visitorAddress('203.0.113.9, 10.0.0.5', proxies)).toBe('10.0.0.5')
})

test("a server adds its caller's address to a header that came with the request", async () => {
  appendCallerAddress()
  const server = createServer(({ headers }, response) => response.end(headers['x-forwarded-for']))
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  onTestFinished(() => server.close().closeAllConnections())
  const seen = async (headers) =>
    (await fetch(`http://127.0.0.1:${server.address().port}`, { headers })).text()

  expect(await seen({ 'x-forwarded-for': '192.0.2.1' })).toBe('192.0.2.1, 127.0.0.1')
  expect(await seen({})).toBe('127.0.0.1')
})
