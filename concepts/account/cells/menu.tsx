import { cell, type FormAction } from 'cellway'
import { Form, Submit } from 'cellway/ui'
import styles from './menu.module.css'

/** It differs by viewer, so it stays live inside any cached cell. */
export const AccountMenu = cell('account/menu', {
  cache: false,
  show: ({ logOut }: { logOut: FormAction }, { context: { viewer } }) => (
    <nav className={styles.menu} aria-label="Account">
      {viewer ? (
        <>
          <a href="/password/change" title="Change your password">
            {viewer.username}
          </a>
          <Form action={logOut}>
            <Submit className="button quiet">Log out</Submit>
          </Form>
        </>
      ) : (
        <>
          <a href="/login">Log in</a>
          <a className="button quiet" href="/signup">
            Sign up
          </a>
        </>
      )}
    </nav>
  ),
})
