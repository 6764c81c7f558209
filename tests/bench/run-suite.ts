// Run by run.ts in a process of its own. Sends the figures of the suite that its argument names.
const suite = await import(`./suites/${process.argv[2]}`)
process.send(await suite.default(), () => process.disconnect())
