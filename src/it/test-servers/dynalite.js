// Starts dynalite on a free loopback port, prints the port, and ends when standard input closes,
// so that it never outlives whoever started it. An argument names a folder to keep the data in.
const dynalite = require('dynalite');

const server = dynalite({ path: process.argv[2], createTableMs: 0, updateTableMs: 0, deleteTableMs: 0 });
// Node closes an idle connection after five seconds, which would race with a client's next write.
server.keepAliveTimeout = 0;
server.listen(0, '127.0.0.1', () => console.log(server.address().port));
process.stdin.on('end', () => process.exit(0)).resume();
