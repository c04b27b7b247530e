/** These look up how an event refers to the user or the group of a row, or give NULL if it has none. */

export function relatedUser(row: string): string {
  return `(SELECT json_build_object('id', id, 'email', email) FROM users
    WHERE account_id = ${row}.account_id AND id = ${row}.user_id)`;
}

export function relatedGroup(row: string, column = 'group_id'): string {
  return `(SELECT json_build_object('id', id, 'name', name) FROM groups
    WHERE account_id = ${row}.account_id AND id = ${row}.${column})`;
}
