import { Model, operation } from 'cellway'

export const ShowReview = operation('review/show').step(Model.find(({ reviews }) => reviews))
