export { POST } from '../../form-relay/route'
