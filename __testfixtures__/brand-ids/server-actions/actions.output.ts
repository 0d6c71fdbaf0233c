"use server";

export type PostId = string & { readonly __brand: "PostId" };

const liked = new Set<PostId>();

export async function like(postId: PostId): Promise<void> {
  liked.add(postId);
}
