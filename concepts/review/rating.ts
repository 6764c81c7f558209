export interface Average {
  stars: number
  count: number
}
