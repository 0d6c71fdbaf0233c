const Suit = {
	Hearts: 'h',
	Spades: 's'
} as const
type Suit = (typeof Suit)[keyof typeof Suit]
;[Suit.Hearts].forEach((suit) => console.log(suit))
export const name = 'cards'
