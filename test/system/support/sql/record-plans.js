// A replica loads this first. PostgreSQL's auto_explain sends each statement, its values and its
// plan back as a notice, and this appends them to PLANS_FILE before the statement's result is used.
const { appendFileSync } = require('node:fs');
const { Client } = require('pg');

const { connect } = Client.prototype;
Client.prototype.connect = function (...args) {
  this.on('notice', ({ message }) => {
    const [, json] = /^duration: .*? plan:\n(.*)/s.exec(message) ?? [];
    if (json) appendFileSync(process.env.PLANS_FILE, `${JSON.stringify(JSON.parse(json))}\n`);
  });
  return connect.apply(this, args);
};
