import './ensure-built.mjs';

// npm runs scripts in the package's folder; paths should mean what they meant where the user typed them.
if (process.env.INIT_CWD) process.chdir(process.env.INIT_CWD);
await import('../dist/lib/cli.js');
