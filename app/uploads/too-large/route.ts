export { oversizedUpload as POST } from 'cellway/next'
