// Here, so that the package and its graphql 15 are found in this folder. Its peer ra-core is the root's.
module.exports = require('ra-data-graphql-simple').default;
