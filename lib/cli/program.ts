import { Argument, Command, CommanderError, Option } from 'commander'
import { readApp } from './app.ts'
import { ACTIONS } from './concept.ts'
import { destroy } from './destroy.ts'
import { FIELD_TYPES } from './field-types.ts'
import { generate } from './generate.ts'
import { generators } from './generators/index.ts'
import { init } from './init/init.ts'
import { ownPackage } from './own-package.ts'
import { Refusal } from './refusal.ts'

interface Terminal {
  cwd: string
  print(line: string): void
  warn(line: string): void
}

const DRY_RUN = ['-n, --dry-run', 'say what would change, and change nothing'] as const
const NO_INSTALL = ['--no-install', 'add the packages to package.json without installing them'] as const
const NAMESPACE = ['--namespace <name>', 'a folder and address to put it under, such as admin'] as const

const EXAMPLES = `
A field is name[:type][:optional][:unique]. The types are ${Object.keys(FIELD_TYPES).join(', ')}.
Some take more: enum=a,b, decimal=12,2, and references=song or many=song to name the concept.

Examples:
  cellway generate auth
  cellway generate scaffold song title:string seconds:integer
  cellway generate scaffold verse words:text --parent song --only list,create
  cellway generate scaffold gig venue:references bands:many state:enum=planned,played --api
  cellway generate cell song/badge label:string
  cellway generate operation song/publish check notify`

/** Runs the command line, and gives its exit code. */
export async function run(args: string[], terminal: Terminal): Promise<number> {
  try {
    await program(terminal).parseAsync(args, { from: 'user' })
    return 0
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode
    if (!(error instanceof Refusal)) throw error
    terminal.warn(error.message)
    return 1
  }
}

function program({ cwd, print, warn }: Terminal): Command {
  const cellway = new Command('cellway')
    .description('Sets up Cellway in a Next.js app, and writes its concepts.')
    .version(ownPackage().version)
    .exitOverride()
    .configureOutput({ writeOut: (text) => print(text.trimEnd()), writeErr: (text) => warn(text.trimEnd()) })

  cellway
    .command('init')
    .description('wire Cellway into this app; run again, it adds only what is missing')
    .option('--no-database', 'leave out Drizzle and PGlite, which a concept or a scaffold needs')
    .option('--no-tests', 'leave out Vitest and Testing Library')
    .option('--no-storybook', 'leave out Storybook')
    .option(...NO_INSTALL)
    .option(...DRY_RUN)
    .action((options) => init(readApp(cwd), options, print))

  const write = cellway.command('generate').alias('g').description('write a cell, a scaffold or another part')
  write.addHelpText('afterAll', EXAMPLES)
  for (const [kind, { summary, words, hasTable }] of Object.entries(generators)) {
    const command = write.command(words ? `${kind} <name> [${words}...]` : kind).description(summary)
    if (hasTable) {
      command
        .option('--parent <concept>', 'the concept that each record belongs to')
        .option('--only <actions>', `some of ${ACTIONS.join(',')}`)
        .option('--api', 'serve it as JSON under /api too')
        .option('--public', 'let guests write, in an app that has auth')
    }
    if (words) command.option(...NAMESPACE)
    if (hasTable || !words) command.option(...NO_INSTALL)
    command
      .option('-f, --force', 'overwrite files that were edited, and change a table that may hold rows')
      .option(...DRY_RUN)
      .action(() => {
        const [name = '', ...given] = command.args
        return generate(readApp(cwd), { ...command.opts(), kind, name, words: given }, print)
      })
  }

  cellway
    .command('destroy')
    .alias('d')
    .description('undo a generate')
    .addArgument(new Argument('<kind>').choices(Object.keys(generators)))
    .argument('[name]', 'what it was generated as; auth has none', '')
    .argument('[ignored...]', 'so that the words of the generate command can be repeated')
    .option(...NAMESPACE)
    .addOption(new Option('--parent <concept>').hideHelp())
    .addOption(new Option('--only <actions>').hideHelp())
    .addOption(new Option('--api').hideHelp())
    .addOption(new Option('--public').hideHelp())
    .addOption(new Option('--no-install').hideHelp())
    .option('-f, --force', 'remove files that were edited')
    .option(...DRY_RUN)
    .action((kind, name, _words, options) => destroy(readApp(cwd), { kind, name, ...options }, print))

  return cellway
}
