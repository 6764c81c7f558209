// @vitest-environment jsdom
import { configure } from '@testing-library/react'
import { describe } from 'vitest'
import { describeProgram } from './support/program'
import { releases } from './support/releases'

// The default second is too short on a busy machine.
configure({ asyncUtilTimeout: 20_000 })

describe.each(releases)('$version', (release) => describeProgram(release, 'browser'))
