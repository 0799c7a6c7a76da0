// Prints an Arrow IPC file as JSON: node read.cjs arrow|polars FILE. Dates are ISO text.
const [reader, path] = process.argv.slice(2);
const bytes = require("fs").readFileSync(path);
const plain = (value) => (typeof value === "bigint" ? Number(value) : value instanceof Date ? value.toISOString().slice(0, 10) : value);
let columns, run = null;
if (reader === "arrow") {
    const arrow = require("apache-arrow");
    const table = arrow.tableFromIPC(bytes);
    run = JSON.parse(table.schema.metadata.get("ratehpc"));
    columns = table.schema.fields.map((field) => [field.name, [...table.getChild(field.name)].map((value) => (arrow.DataType.isDate(field.type) && value !== null ? new Date(value) : value))]);
} else {
    columns = require("nodejs-polars").readIPC(bytes).getColumns().map((column) => [column.name, (String(column.dtype).includes("Date") ? column.cast(require("nodejs-polars").String) : column).toArray()]);
}
console.log(JSON.stringify({ run, columns: Object.fromEntries(columns.map(([name, values]) => [name, values.map(plain)])) }));
